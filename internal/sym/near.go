package sym

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// Distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b. Past limit it returns limit+1.
func Distance(a, b string, limit int) int {
	if n := utf8.RuneCountInString(a) - utf8.RuneCountInString(b); n > limit || -n > limit {
		return limit + 1
	}
	s, t := []rune(a), []rune(b)
	rows := make([]int, 3*(len(t)+1))
	older, old, row := rows[:len(t)+1], rows[len(t)+1:2*(len(t)+1)], rows[2*(len(t)+1):]
	for j := range old {
		old[j] = j
	}
	for i := range s {
		row[0] = i + 1
		for j := range t {
			cost := 1
			if s[i] == t[j] {
				cost = 0
			}
			row[j+1] = min(old[j]+cost, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && s[i] == t[j-1] && s[i-1] == t[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		if slices.Min(row) > limit {
			return limit + 1
		}
		older, old, row = old, row, older
	}
	return min(old[len(t)], limit+1)
}

// Nearest returns up to three of the known names that name may be a slip for, the likeliest first.
func Nearest(name string, known iter.Seq[string]) []string {
	const longest = 200 // a longer name is no slip of the hand, and distance is quadratic
	if len(name) > longest {
		return nil
	}
	limit := 1
	if utf8.RuneCountInString(name) > 4 {
		limit = 2
	}
	lower := strings.ToLower(name)
	distance := map[string]int{}
	var near []string
	for k := range known {
		if _, seen := distance[k]; seen || k == name {
			continue
		}
		if d := Distance(lower, strings.ToLower(k), limit); d <= limit {
			distance[k] = d
			near = append(near, k)
		}
	}
	slices.SortFunc(near, func(a, b string) int {
		return cmp.Or(distance[a]-distance[b], strings.Compare(a, b))
	})
	return near[:min(len(near), 3)]
}

// Suggest words the result of Nearest as a hint, or returns "" if there is none.
func Suggest(name string, known iter.Seq[string]) string {
	near := Nearest(name, known)
	if len(near) == 0 {
		return ""
	}
	for i := range near {
		near[i] = Quote(near[i])
	}
	return "did you mean " + strings.Join(near, " or ") + "?"
}
