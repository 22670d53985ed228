"""Tiny instances whose best solutions can be seen by eye."""

TPP = """NAME : square
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION :
1 0 0
2 0 10
3 10 10
4 90 90
DEMAND_SECTION :
2
1 3
2 1
OFFER_SECTION :
1 0
2 1 1 1 2
3 2 1 5 9 2 4 1
4 1 2 0 1
EOF
"""
SCHOOL_BUS = """2 3 2 2 5
0 0
10 0
0 10
11 1
1 11
2 12
"""
CTSP = """DIMENSION : 4
NUMBER_OF_CLUSTERS: 2
NODE_COORD_SECTION
1 0 0
2 0 30
3 40 30
4 40 0
CLUSTER_SECTION:
SOURCE_VERTEX: 1
1 0 2 -1
2 1 3 -1
EOF
"""
OPM = """type=table
n=2
m=3
p=2
clients = {c0, c1}
facilities = {f0, f1,
f2}
table = {
{1.0,9.0}
{5.0,6.0}
{7.0,4.0}
}
"""
