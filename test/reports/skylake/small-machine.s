# FLAGS: -register-file-size=1 -all-stats -resource-pressure=false
# FLAGS: -dispatch=1 -call-latency=3 -all-views -timeline-max-iterations=1 -resource-pressure=false
# FLAGS: -micro-op-queue-size=3 -decoder-throughput=1 -dispatch-stats -resource-pressure=false
# FLAGS: -iterations=1 -timeline -timeline-max-cycles=5 -resource-pressure=false
mulq %rcx
xchgq %rbx, (%rdi)
vzeroall
callq f
