"""From a YAML file to a plan: the list of runs."""
