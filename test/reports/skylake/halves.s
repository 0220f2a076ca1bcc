# FLAGS: -all-stats -iterations=13 -resource-pressure=false -instruction-info=false
# Sixteenths of the cycles end in a half, which the histograms round in different ways.
addl %eax, %eax
