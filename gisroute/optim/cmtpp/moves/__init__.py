"""The kernels that change a plan: ruining it, seating riders again, and choosing stops and vehicles."""
