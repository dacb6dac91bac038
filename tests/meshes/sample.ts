/** Each way to write a group, as an exporter would comment it. */
export const SAMPLE = `MSHX1
STATICMESH
GROUPS 4
LABEL Frame ; the first
MATERIAL 1
TEXTURE 2
GEOM 3 1 ; Frame
0 0 0 0 0 -1 0 0 ; a corner
0 1 0 0 0 -1 0 0.5
1.5 0 0 0 0 -1 1e-1 0
0 1 2
flag 0x0A
zbias 2
geom 3 1
0 0 1
0 1 1
1 0 1
0 1 2
LABEL Tür
TEXTURE 0
NONORMAL
FLIP
GEOM 3 1
0 0 2 0.25 0.75
0 1 2 0 0
1 0 2 0 0
0 1 2
MATERIAL 0
TEXTURE 1
GEOM 3 1
0 0 3 1 0 0
0 1 3 1 0 0
1 0 3 1 0 0
0 1 2
MATERIALS 1
Grey
MATERIAL Grey
0.5 0.5 0.5 1
0.25 0.25 0.25 1
1 1 1 1 20
0 0 0.125 1
TEXTURES 2
0
VC\\Größe.dds D
`;
