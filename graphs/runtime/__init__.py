"""What kernels need in order to run: their cache, the hardware, clocks and containers."""
