"""All links of a store, described in full as Scholix wants them."""
