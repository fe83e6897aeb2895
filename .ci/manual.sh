# shellcheck shell=bash
# Helpers for running the manual's programs. They need $repository and $work.

# Prints the Nth block of code in a language from a page of the manual.
block() {
  awk -v fence="\`\`\`$1" -v wanted="$2" \
    '$0 == fence && ++seen == wanted { inside = 1; next } /^```/ && inside { exit } inside' "${repository:?}/$3"
}

expect() { tee "${work:?}/printed.txt" && grep -q "$1" "$work/printed.txt"; }
