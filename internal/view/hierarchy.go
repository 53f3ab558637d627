package view

import "fsgram/internal/types"

// Hierarchy lays out a signature's types under bot.
func Hierarchy(signature *types.Signature) *Type { return &Type{Name: "bot"} }
