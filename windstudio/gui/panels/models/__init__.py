"""The Models and priors panel: distributions, priors and the conditions at the site."""
