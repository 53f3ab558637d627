package render

import (
	"fmt"
	"io"

	"github.com/fatih/color"

	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/source"
	"fsgram/internal/sym"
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
			_, err = w.Write(differenceJSON(side, text, d))
		default:
			_, err = fmt.Fprintln(w, source.Paint(opts.Colour, sign+" "+visible(text), hue))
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

func differenceJSON(side, fact string, d disj.Difference) []byte {
	e := encoder{text: []byte("{")}
	e.key("only").string(side)
	array(e.key("path"), d.Path, func(label sym.ID) { e.string(label.String()) })
	e.key("fact").string(fact)
	if at := d.At.String(); at != "" {
		e.key("at").string(at)
	}
	return append(e.text, '}', '\n')
}
