# `gdal.py FILE` reads a file with GDAL and prints its rows. `gdal.py FILE CSV` first writes it from a CSV of events.
import resource
import sys

import pyogrio

path = sys.argv[1]
if len(sys.argv) > 2:
    import geopandas
    import pandas

    table = pandas.read_csv(sys.argv[2])
    if path.endswith(".xlsx"):
        table.assign(time=pandas.to_datetime(table.time)).to_excel(path, index=False, engine="xlsxwriter")
    else:
        points = geopandas.points_from_xy(table.pop("longitude"), table.pop("latitude"))
        geopandas.GeoDataFrame(table, geometry=points, crs=4326).to_file(path)

rows = pyogrio.read_arrow(path)[1].num_rows
usage = resource.getrusage(resource.RUSAGE_SELF)
print(usage.ru_maxrss, usage.ru_utime + usage.ru_stime)
print(rows)
