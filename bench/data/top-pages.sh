#!/bin/sh
awk '!($3 in n){o[++k]=$3}{n[$3]+=$5}END{for(i=1;i<=k;i++)print n[o[i]],o[i]}' "$1" | sort -s -k1,1nr | head -5
