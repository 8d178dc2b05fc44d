"""The stages that fit distributions and priors to a sample of speeds."""
