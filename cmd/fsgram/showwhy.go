package main

import (
	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// showWhy is show --why: it traces the value at a path to the lines that gave it.
func (a *app) showWhy(args []string, path dag.Path) error {
	return source.Errorf(0, "--why is not supported yet")
}
