//go:build unix

package main

import (
	"bytes"
	"log"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A result is what one command cost.
type result struct {
	seconds, megabytes float64
	status             int
}

// once runs a command, whose standard output is discarded.
func once(command ...string) (result, string) {
	var complaints bytes.Buffer
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stderr = &complaints
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil {
		log.Fatal(err)
	}
	elapsed := time.Since(start)
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024 // only macOS counts bytes
	}
	return result{elapsed.Seconds(), peak / 1e6, cmd.ProcessState.ExitCode()}, complaints.String()
}

// inTurn times commands, taking turns so that a busy moment hits them alike.
// Each must end with one of the statuses, lest a quick failure pass for speed.
func inTurn(runs int, statuses []int, commands ...[]string) []result {
	all := make([][]result, len(commands))
	for range runs {
		for i, command := range commands {
			r, complaints := once(command...)
			if !slices.Contains(statuses, r.status) {
				log.Fatalf("%q ended with status %d\n%.2000s", command, r.status, complaints)
			}
			all[i] = append(all[i], r)
		}
	}
	medians := make([]result, len(commands))
	for i := range all {
		medians[i] = median(all[i])
	}
	return medians
}

// median returns the result with the median time, and the highest peak of all.
func median(results []result) result {
	sorted := slices.SortedFunc(slices.Values(results), func(a, b result) int { return int((a.seconds - b.seconds) * 1e9) })
	middle := sorted[len(sorted)/2]
	for _, r := range results {
		middle.megabytes = max(middle.megabytes, r.megabytes)
	}
	return middle
}

var yes = []int{0}

func (b *bench) command(args ...string) []string { return append([]string{b.fsgram}, args...) }

// time measures fsgram on arguments to which it must answer yes.
func (b *bench) time(args ...string) result { return inTurn(b.runs, yes, b.command(args...))[0] }
