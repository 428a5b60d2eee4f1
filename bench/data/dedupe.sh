#!/bin/sh
awk '!s[$1 $3]++{print $1,$3}' "$1"
