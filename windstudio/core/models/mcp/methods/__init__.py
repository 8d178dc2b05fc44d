"""The MCP methods; `fitting.METHODS` lists them.

Each takes the concurrent records and a prior, which only the linear ones use, and gives a transfer from the
reference's speeds to the site's. In the equations, x is the reference's speed and y the site's, in m/s; μ and σ are
their concurrent means and standard deviations, with each record counted by its weight.
Carta, Velázquez and Cabrera (2013) review the field.
"""
