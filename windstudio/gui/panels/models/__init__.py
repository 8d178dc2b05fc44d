"""The Models and priors panel: distributions, beliefs and the conditions at the site."""
