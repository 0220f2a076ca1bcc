# FLAGS: -iterations=300 -timeline -timeline-max-iterations=3
# FLAGS: -iterations=500 -all-views -show-encoding -timeline-max-iterations=2
# FLAGS: -iterations=30 -all-views -json -timeline-max-iterations=1
# FLAGS: -instruction-tables=full -show-barriers
# FLAGS: -iterations=30000 -all-stats -bottleneck-analysis -instruction-info=false
vmulps %xmm0, %xmm1, %xmm2 // the products
vhaddps %xmm2, %xmm2, %xmm3
vhaddps %xmm3, %xmm3, %xmm4
