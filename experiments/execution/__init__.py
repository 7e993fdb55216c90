"""From a plan to stored runs, each done in a worker under its limits."""
