"""What the project needs and its users do not: pictures, strings, benchmarks."""
