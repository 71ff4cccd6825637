"""The forms in which instances are summed. An engine knows no method and no other engine."""
