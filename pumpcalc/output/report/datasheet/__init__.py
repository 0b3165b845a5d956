"""The one page of conditions that goes to a vendor. `page` puts its parts together."""
