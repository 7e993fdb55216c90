"""The verifier. It shares no rule and no table with the solver, so that it can catch its faults."""
