"""Writes the tables in src/engine/input/crs from PROJ's database. Needs `pip install pyproj numpy`."""

import math
import re
import sqlite3
import warnings
from pathlib import Path

import numpy as np
import pyproj
from pyproj import CRS
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.transformer import TransformerGroup

warnings.simplefilter("ignore")
KINDS = ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS", "GEOGRAPHIC_3D_CRS", "COMPOUND_CRS"]
# What the datum's row says, and defaults.
LEFT_OUT = re.compile(r"\+((ellps|datum|a|b|rf|R|towgs84|nadgrids|type|pm)=.*|no_defs|wktext|units=m|[xy]_0=0)")
database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")


def numbers(values, digits):
    return ",".join(f"{round(value, digits) + 0:.12g}" for value in values)


def degrees_east(meridian):
    return math.degrees(meridian.longitude * meridian.unit_conversion_factor)


def geocentric(lon, lat, a, b):
    n = a * a / np.hypot(a * np.cos(lat), b * np.sin(lat))
    return np.stack([n * np.cos(lat) * np.cos(lon), n * np.cos(lat) * np.sin(lon), n * (b / a) ** 2 * np.sin(lat)], 1)


def fit_shift(crs, transformer):
    """One Helmert shift that does what a whole pipeline does within its area, and the metres by which it misses."""
    west, south, east, north = transformer.area_of_use.bounds
    grid = np.meshgrid(np.linspace(west, east + 360 * (east < west), 6), np.linspace(max(south, -89), min(north, 89), 6))
    lon, lat = (np.radians(values.ravel()) for values in grid)
    unit = crs.axis_info[0].unit_conversion_factor
    local = (lon - math.radians(degrees_east(crs.prime_meridian)) + math.pi) % math.tau - math.pi
    lon2, lat2 = np.radians(transformer.transform(local / unit, lat / unit))
    if not np.isfinite(lon2).all():
        return None, math.inf
    start = geocentric(lon, lat, crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre)
    moved = geocentric(lon2, lat2, 6378137, 6356752.314245) - start
    eastward = np.stack([-np.sin(lon2), np.cos(lon2), 0 * lon2], 1)
    northward = np.stack([-np.sin(lat2) * np.cos(lon2), -np.sin(lat2) * np.sin(lon2), np.cos(lat2)], 1)
    rows = np.vstack([np.hstack([way, np.cross(start, way) * math.radians(1 / 3600)]) for way in (eastward, northward)])
    wanted = np.concatenate([(moved * way).sum(1) for way in (eastward, northward)])
    for count in (3, 6):
        shift = np.linalg.lstsq(rows[:, :count], wanted, rcond=1e-5)[0]
        miss = np.abs(rows[:, :count] @ shift - wanted).max()
        if miss < 0.05:
            break
    return [*shift, *[0] * (count == 6)], miss


def shifts_of(crs):
    """Those that need no grid file, in PROJ's order of choice: the most accurate, then the smallest area."""
    found = []
    try:
        transformers = TransformerGroup(crs, 4326, always_xy=True, allow_ballpark=False).transformers
    except (IndexError, pyproj.exceptions.ProjError):
        return []
    for transformer in transformers:
        shift, miss = fit_shift(crs, transformer) if transformer.area_of_use else (None, math.inf)
        if miss > 5:
            continue
        west, south, east, north = area = transformer.area_of_use.bounds
        accuracy = 999 if transformer.accuracy < 0 else transformer.accuracy + (miss if miss > 1 else 0)
        rank = (accuracy, "offshore" in transformer.area_of_use.name.split(".")[0].replace("onshore and offshore", ""))
        size = ((east - west) % 360 or 360) * (north - south)
        found.append((rank, size, f"{numbers(area, 2)} {numbers([accuracy], 1)} {numbers(shift, 3)}"))
    by_area = {}
    for *_, text in sorted(found, key=lambda one: one[:2]):
        by_area.setdefault(text.split()[0], text)
    return list(by_area.values())


def aliases_of(name):
    query = """select alt_name from alias_name join geodetic_datum using (auth_name, code)
               where table_name = 'geodetic_datum' and name = ?"""
    return sorted({alias for (alias,) in database.execute(query, [name])})


def systems():
    for authority in ("EPSG", "ESRI"):
        for info in query_crs_info(authority, KINDS, allow_deprecated=True):
            crs = CRS.from_authority(authority, info.code)
            crs = crs.sub_crs_list[0] if crs.is_compound else crs
            is_earth = crs.ellipsoid and abs(crs.ellipsoid.semi_major_metre - 6.375e6) < 3e4
            if is_earth and (authority == "EPSG" or int(info.code) > 32767):
                yield info, crs.to_2d() if len(crs.axis_info) > 2 else crs


def restated(crs):
    """Methods that PROJ gives no string for, and that are another with reversed axes or a moved origin."""
    operation = crs.coordinate_operation
    if not operation:
        return None
    values = [one.value * one.unit_conversion_factor for one in operation.params]
    method = operation.method_name
    origin = "" if len(values) < 4 else f"{math.degrees(values[0]):.9f} lon_0={math.degrees(values[1]):.9f}"
    if method == "Lambert Conic Conformal (West Orientated)":
        scale, west, north = values[2:]
        return f"proj=lcc lat_1={origin} lat_0={origin.split()[0]} k_0={scale:.12g} x_0={0 - west:.12g} y_0={north:.12g} axis=wnu"
    if method == "Polar Stereographic (variant C)" and values[0] < 0:
        a, b = crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre
        radius = a * a / math.hypot(a, b * math.tan(values[0]))
        return f"proj=stere lat_0=-90 lat_ts={origin} x_0={values[2]:.12g} y_0={values[3] - radius:.3f}"
    if [axis.direction for axis in crs.axis_info] == ["south", "west"] and not any(values[2:]):
        start = {"Cassini-Soldner": "cass lat_0", "Bonne (South Orientated)": "bonne lat_1"}.get(method)
        return start and f"proj={start}={origin} axis=swu"
    return None


def projection_of(crs):
    try:
        text = crs.to_proj4()
    except pyproj.exceptions.CRSError:
        text = None
    ways = {axis.direction for axis in crs.axis_info}
    loses_axes = text and len(ways) > 1 and ways & {"south", "west"} and "+axis=" not in text
    if not text or loses_axes:
        return restated(crs) or "!" + (crs.coordinate_operation.method_name if crs.coordinate_operation else crs.name)
    words = [word[1:] for word in text.split() if not LEFT_OUT.fullmatch(word)]
    if "+R=" in text or "@null" in text:
        words += [word[1:] for word in text.split() if re.match(r"\+(R|a|b)=", word)]
    # PROJ leaves the sphere out of this string, and proj4 would then use the ellipsoid.
    elif "+proj=eqc" in text and re.search("Spherical|Plate.Carree", crs.coordinate_operation.method_name + crs.name):
        words.append(f"R={crs.ellipsoid.semi_major_metre:.12g}")
    unit = crs.axis_info[0].unit_conversion_factor
    if crs.is_geographic and abs(math.degrees(unit) - 1) > 1e-9:
        words.append(f"to_degrees={math.degrees(unit):.12g}")
    return re.sub(r"(\.\d{9})\d+", r"\1", " ".join(words))


def write(name, about, rows):
    versions = ", ".join(get_database_metadata(f"{source}.VERSION") for source in ("EPSG", "ESRI"))
    text = "\n".join(rows)
    (Path(__file__).parent.parent / "src/engine/input/crs" / name).write_text(
        f"# Written by scripts/make-crs-tables.py from PROJ's copy of the EPSG Dataset (IOGP) and Esri's ({versions}).\n"
        f"# {about}\n{text}\n"
    )


def main():
    datums, datum_rows, system_rows, by_area = {}, [], {}, {}
    for info, crs in systems():
        base = crs.geodetic_crs
        key = (base.datum.name, base.ellipsoid.name, base.prime_meridian.name)
        if key not in datums:
            datums[key] = len(datums)
            names = dict.fromkeys([base.name, key[0], *aliases_of(key[0])])
            shape = [base.ellipsoid.semi_major_metre, base.ellipsoid.semi_minor_metre]
            meridian = numbers([degrees_east(base.prime_meridian)], 9)
            datum_rows.append("|".join([";".join(names), f"{numbers(shape, 4)},{meridian}", *shifts_of(base)]))
        west, south, east, north = info.area_of_use.bounds if info.area_of_use else (-180, -90, 180, 90)
        area = numbers([math.floor(west), math.floor(south), math.ceil(east), math.ceil(north)], 0)
        is_searched = not info.deprecated and info.area_of_use and info.type.name == "PROJECTED_CRS"
        if is_searched and info.code not in system_rows:
            where = f"{numbers([west, south, east, north], 2)}|{info.area_of_use.name}"
            by_area.setdefault(where, []).append(f"{info.code} {info.name}")
        system_rows.setdefault(info.code, f"{info.code}|{datums[key]}|{area}|{projection_of(crs)}")
    write("datums.txt", "names|a,b,prime meridian|area accuracy shift|…", datum_rows)
    write("systems.txt", "code|row of its datum|area of use|proj parameters, or !method", system_rows.values())
    write("names.txt", "area of use|its description|code and name|…", ["|".join([area, *names]) for area, names in by_area.items()])


if __name__ == "__main__":
    main()
