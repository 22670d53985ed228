"""These kernels change a plan: they ruin it, seat riders again, and choose stops and vehicles."""
