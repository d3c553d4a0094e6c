#!/usr/bin/env bash
# vornet-io and vornet-parquet as Java modules: linked into an image without JTS or protobuf, and whole on both paths.
set -euo pipefail
source .ci/common.sh

./vornet --version >/dev/null 2>&1 || fail "the launcher does not build"
lib=$PWD/target/app/lib
bin=${JAVA_HOME:+$JAVA_HOME/bin/}

# jars NAME...: a path of the launcher's jars whose names start so.
jars() {
  local name
  for name; do printf '%s:' "$lib/$name"*.jar; done
}

tables=$(jars vornet-{core,runtime,simd,index,model,io,parquet} jackson-core fastdoubleparser)
whole=$tables$(jars vornet-{geometry,export} jts-core protobuf-java)

# program NAME STATEMENTS: compiles a module that requires only org.vornet.io, and has a model of the table that it is given.
program() {
  mkdir -p "$scratch/$1/app"
  echo 'module app { requires org.vornet.io; }' >"$scratch/$1/module-info.java"
  cat >"$scratch/$1/app/Main.java" <<JAVA
package app;
import java.nio.file.Path;
import org.vornet.io.*;
public class Main {
    public static void main(String[] files) throws Exception {
        try (Table table = Table.open(Path.of(files[0]), ReadOptions.DETECT)) {
            var model = Samples.from(table).read().builder(org.vornet.core.TieRule.FIRST).fit();
            $2
        }
    }
}
JAVA
  "${bin}javac" -p "$whole" -d "$scratch/$1.out" "$scratch/$1/module-info.java" "$scratch/$1/app/Main.java"
}

# prints TEXT COMMAND...
prints() {
  [[ $("${@:2}" 2>"$scratch/err") == "$1" ]] || fail "${*:2} did not print $1: $(<"$scratch/err")"
}

program reader 'System.out.println(model.predictLabel(3, 5));'
"${bin}jlink" -p "$tables$scratch/reader.out" --add-modules app,org.vornet.parquet --output "$scratch/image"
for table in examples/samples.{csv,parquet}; do
  prints 1106 "$scratch/image/bin/java" -m app/app.Main "$table"
  prints 1106 "${bin}java" -cp "$tables$scratch/reader.out" app.Main "$table"
done

echo 'POLYGON ((0 0, 4 0, 4 3, 0 0))' >"$scratch/clip.wkt"
program writer 'org.vornet.geometry.Clip clip = ClipFile.read(Path.of(files[1]));
  System.out.println(clip.upper(0) + " " + (OnnxExport.float64(model, NetworkForm.PRUNED).size() > 0));'
prints '4.0 true' "${bin}java" -p "$whole$scratch/writer.out" -m app/app.Main examples/samples.parquet "$scratch/clip.wkt"
prints '4.0 true' "${bin}java" -cp "$whole$scratch/writer.out" app.Main examples/samples.parquet "$scratch/clip.wkt"
echo "jlink takes the readers, which need neither JTS nor protobuf, and the writers run on the module path and the class path"
