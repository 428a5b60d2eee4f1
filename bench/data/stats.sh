#!/bin/sh
awk '{t=substr($6,6)+0; if(!($4 in n))o[++k]=$4; n[$4]++; s[$4]+=t; if(t>m[$4])m[$4]=t}END{for(i=1;i<=k;i++)printf "%-6s%6d %5d %d\n",o[i],n[o[i]],m[o[i]],int(s[o[i]]/n[o[i]]+.5)}' "$1"
