"""From a command's arguments, or a link, to the scenario and the tables that it runs on."""
