# FLAGS: -instruction-tables -resource-pressure=false
# A pair of masks is printed as its first.
vp2intersectq %zmm1, %zmm2, %k3
