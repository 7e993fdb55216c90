"""The scripts that rerun the published study and benchmarks. They are no part of the package."""
