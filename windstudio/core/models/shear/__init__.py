"""From the height of the sensor to the height of the hub."""
