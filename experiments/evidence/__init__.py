"""What a results folder keeps of each run beside its record, and the recheck of it."""
