"""Water meters: taking their records, and showing a block's runs."""
