"""The stage of the site's conditions."""
