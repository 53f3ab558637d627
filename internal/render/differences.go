package render

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/fatih/color"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/source"
	"fsgram/internal/view"
)

// Differences writes the result of diff: a line for each fact, or in a picture format, a picture of each.
func Differences(w io.Writer, differences []disj.Difference, opts Options) error {
	doc := New(w, opts)
	pictures := opts.Format != FDL && opts.Format != AVM && opts.Format != JSON
	for _, d := range differences {
		shown, err := view.Of(d.Desc, view.Options{Inline: true, Limits: opts.Limits})
		if err != nil {
			return err
		}
		sign, side, hue := "-", "A", color.FgRed
		if d.Second {
			sign, side, hue = "+", "B", color.FgGreen
		}
		text := d.String()
		if d.Disjunctive {
			text = fdl.Printer{IsTemplate: opts.IsTemplate}.Sprint(shown)
		}
		switch {
		case pictures:
			err = doc.Add(Item{Kind: "only in", Name: side, Desc: shown})
		case opts.Format == JSON:
			encoder := json.NewEncoder(w)
			encoder.SetEscapeHTML(false)
			err = encoder.Encode(differenceJSON{side, pathNames(d.Path), text, d.At.String()})
		default:
			_, err = fmt.Fprintln(w, source.Paint(opts.Colour, sign+" "+source.Printable(text), hue))
		}
		if err != nil {
			return err
		}
	}
	if pictures {
		return doc.Close()
	}
	return nil
}

type differenceJSON struct {
	Only string   `json:"only"`
	Path []string `json:"path"`
	Fact string   `json:"fact"`
	At   string   `json:"at,omitempty"`
}

func pathNames(path dag.Path) []string {
	names := make([]string, len(path))
	for i, label := range path {
		names[i] = label.String()
	}
	return names
}
