package main

import (
	"fsgram/internal/dag"
	"fsgram/internal/lint"
	"fsgram/internal/show"
	"fsgram/internal/source"
)

// showWhy is show --why: it traces the value at a path to the lines that gave it.
func (a *app) showWhy(args []string, path dag.Path, asJSON bool) error {
	tracer := &show.Tracer{Limits: a.Limits}
	a.Watch = tracer.Watch
	operands, _, err := a.Descriptions(args)
	if err != nil {
		return err
	}
	a.warn()
	var traces, missing []*source.Diagnostic
	for _, o := range operands {
		for _, def := range o.Definitions {
			why, found, err := tracer.Why(o.Grammar, def, path)
			if err != nil {
				return err
			}
			if traces = append(traces, why...); !found {
				missing = append(missing, why...)
			}
		}
	}
	if len(missing) == len(traces) {
		return a.no(missing...)
	}
	coloured := a.coloured(a.stdout)
	for _, trace := range traces {
		if asJSON {
			lint.WriteJSON(a.out, trace)
		} else {
			source.Report(a.out, coloured, trace)
		}
	}
	return nil
}
