#!/usr/bin/env bash
# GDAL judges the rasters and the GeoJSON that Vornet writes, and writes the points and workbooks that Vornet reads.
set -euo pipefail
source .ci/common.sh
command -v gdalinfo ogr2ogr >/dev/null || { not_checked "rasters and GeoJSON: GDAL is not installed" && exit; }

root=$PWD
cd "$scratch"
printf 'x,y,v,id,fid,geom\n1,3,3000000001,7,1.5,a\n3,3,0.1,7,1.5,a\n1,1,-5,7,1.5,a\n' >samples.csv

vornet() {
  "$root/vornet" "$@" --quiet
}

# is EXPECTED ACTUAL WHAT
is() {
  [[ $2 == "$1" ]] || fail "$3: expected $1, not $2"
}

# pixels FILE: the values at the three sites, and in the corner that is too far from them.
pixels() {
  printf '1 3\n3 3\n1 1\n3 1\n' | gdallocationinfo -valonly -geoloc "$1" | paste -sd ' '
}

grid=(grid samples.csv --values v --size 300x200 --clip '0,0,6,4')
vornet "${grid[@]}" --coords x,y --max-distance 1 -o grid.tif
is '3000000001 0.1 -5 nan' "$(pixels grid.tif)" "the GeoTIFF's pixels"
[[ $(gdalinfo grid.tif) == *Type=Float64*'NoData Value=nan'* ]] || fail "the GeoTIFF's type or no-data value"

vornet "${grid[@]}" --coords y,x --metric sphere --max-distance 100 --fill -1 -o sphere.tif
is '3000000001 0.1 -5 -1' "$(pixels sphere.tif)" "the pixels on the sphere"
[[ $(gdalinfo sphere.tif) == *'ID["EPSG",4326]'*'NoData Value=-1'* ]] || fail "the GeoTIFF's reference system"

vornet "${grid[@]}" --coords x,y --max-distance 1 -o grid.asc
is '3000000001 0.1 -5 -1e+300' "$(pixels grid.asc)" "the ESRI grid's pixels"

vornet "${grid[@]}" --coords y,x --max-distance 1 --crs EPSG:25832 -o utm.tif
is '3000000001 0.1 -5 nan' "$(pixels utm.tif)" "the pixels of axes that are named y,x"
[[ $(gdalinfo utm.tif) == *'ID["EPSG",25832]'* ]] || fail "the projected GeoTIFF's reference system"
vornet cells samples.csv --coords x,y --values v --crs EPSG:25832 -o utm.geojson
[[ $(ogrinfo -al -so utm.geojson) == *'ID["EPSG",25832]'* ]] || fail "the cells' reference system"

vornet cells samples.csv --coords x,y --values id,fid,geom -o cells.geojson
ogr2ogr cells.gpkg cells.geojson
is 'id,value_fid 7,1.5 7,1.5 7,1.5' \
  "$(ogr2ogr -f CSV /vsistdout/ cells.gpkg -select id,value_fid | tr -d '"\r' | paste -sd ' ')" "the GeoPackage"

for file in points.geojson points.geojsonl points.xlsx; do
  ogr2ogr "$file" samples.csv -select x,y,v -a_srs EPSG:4326 \
    -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo AUTODETECT_TYPE=YES
  is 'row 0 1 2' "$(vornet predict "$file" samples.csv --show row | sed 's/.*,//' | paste -sd ' ')" "$file"
done
echo "GDAL reads the GeoTIFF, the ESRI grid and the cells as they are meant, and Vornet reads GDAL's points"
