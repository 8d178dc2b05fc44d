"""A small neural network that gives a month's histogram of speeds: Aghbalou et al."""
