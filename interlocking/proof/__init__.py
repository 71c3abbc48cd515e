"""What "safe" means, watched while the railway runs and proved for every run."""
