"""Queen contiguity and Gi* with libpysal and esda. Prints peak KiB and processor seconds, then each z in file order."""
import resource
import sys

import esda
import geopandas
import libpysal

zones = geopandas.read_file(sys.argv[1])
weights = libpysal.weights.Queen.from_dataframe(zones, use_index=False)
scores = esda.G_Local(zones["amount"].astype(float), weights, transform="B", star=True, permutations=0)
usage = resource.getrusage(resource.RUSAGE_SELF)
print(usage.ru_maxrss, usage.ru_utime + usage.ru_stime)
print("\n".join(str(z) for z in scores.Zs))
