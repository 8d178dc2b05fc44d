"""A small neural network that gives a month's histogram of speeds.

After Aghbalou et al., "Horizontal Extrapolation of Wind Speed Distribution Using Neural Network for Wind Resource
Assessment". The inputs are longitude and latitude (°), elevation (m), and the month's mean speed and its standard
deviation (m/s). One sigmoid layer leads to the shares of 23 bins, each 1 m/s wide.
"""
