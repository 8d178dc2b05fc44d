"""What a site brings besides its series: a log, a description of the mast, a list of speeds or a climate."""
