#!/bin/sh
# Checks that includes run one way, and prints each line that does not. Run from the root.
set -eu

status=0

# usage: refuse FOLDER PATTERN RULE
refuse() {
    if grep --recursive --include='*.[ch]' --line-number --perl-regexp "$2" "$1"; then
        echo "$1/ $3" >&2
        status=1
    fi
}

include='^\s*#\s*include\s*'
standard='(assert|ctype|errno|float|inttypes|limits|math|std\w+|string)\.h'

refuse estimators "$include"'(?!\s|"estimators/|<(gsl/|omp\.h|sanitizer/|'"$standard"'))' \
    'may include only itself, GSL, OpenMP and the C library'
# The arena has the one message: that memory has run out.
refuse estimators '\b(v?[fd]?printf|f?puts|f?putc|putchar|perror|fwrite|fopen)\((?!.*out of memory)' \
    'may neither print nor open files'
refuse renderers "$include"'(?!\s|"renderers/|<(cmark|cairo|pango/|glib|zlib|lcms2|libexif/|turbojpeg|'"$standard"'))' \
    'may include only itself, cmark, Cairo, Pango, GLib, zlib, Little CMS, the JPEG libraries and the C library'
refuse generator/report "$include"'["<]estimators/(?!core/(arena|span)\.h)' \
    'shows results.json, and may include no estimator'
for folder in estimators renderers generator; do
    refuse $folder "$include"'["<](tests/|.*\.\./)' 'may include no test, and only from the root'
done

# tsort names the folders of a circle, of any length.
if ! grep --recursive --include='*.[ch]' --only-matching --perl-regexp "$include"'"\K.*(?=/)' \
    estimators renderers generator | sed 's|/[^/]*:| |' | tsort > /dev/null; then
    echo 'these folders include each other; move what they share into a folder below them' >&2
    status=1
fi

# The name of each struct and enum, once for each file that defines one.
types() {
    grep --recursive --include='*.[ch]' --only-matching --perl-regexp '^(\} |struct )\K\w+(?=;| \{)' \
        estimators renderers generator | sort --unique | cut -d: -f2
}

for name in $(types | sort | uniq --repeated); do
    echo "several types are called $name; give each a name of its own" >&2
    status=1
done

exit $status
