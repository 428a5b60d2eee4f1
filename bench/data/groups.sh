#!/bin/sh
awk '{t=substr($6,6)+0; if(t>890) print $1,$3,t}' "$1"
