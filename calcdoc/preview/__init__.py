"""The live preview: a case as HTML on this computer only, rebuilt whenever one of its files is saved."""
