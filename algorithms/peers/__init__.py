"""Other people's code, against which the other algorithms are measured."""
