using System.Diagnostics.CodeAnalysis;
using Hsql.EntityFrameworkCore.ValueGeneration;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Has integer keys come from sequences, and not from identity columns.</summary>
/// <remarks>A sequence that the model lacks is added. Declare it with <c>HasSequence</c> to choose its start and increment.</remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type that they extend.")]
public static class HsqlValueGenerationExtensions
{
    /// <summary>Gives the property its value when the entity is added, from blocks as large as a sequence's increment.</summary>
    /// <param name="builder">An integer property.</param>
    /// <param name="name">The sequence; <c>EntityFrameworkHiLoSequence</c> unless given. A new one has the increment 10.</param>
    /// <param name="schema">The sequence's schema; the model's default unless given.</param>
    public static PropertyBuilder UseHiLo(this PropertyBuilder builder, string? name = null, string? schema = null) =>
        Choose(builder, new(IsHiLo: true, name, schema));

    /// <inheritdoc cref="UseHiLo(PropertyBuilder, string, string)"/>
    public static PropertyBuilder<TProperty> UseHiLo<TProperty>(
        this PropertyBuilder<TProperty> builder, string? name = null, string? schema = null) =>
        Choose(builder, new(IsHiLo: true, name, schema));

    /// <summary>Gives the property's column the next value of a sequence as its default.</summary>
    /// <param name="builder">An integer property.</param>
    /// <param name="name">The sequence; unless given, it is named for the entity type, as in <c>OrderSequence</c>.</param>
    /// <param name="schema">The sequence's schema; the model's default unless given.</param>
    public static PropertyBuilder UseSequence(this PropertyBuilder builder, string? name = null, string? schema = null) =>
        Choose(builder, new(IsHiLo: false, name, schema));

    /// <inheritdoc cref="UseSequence(PropertyBuilder, string, string)"/>
    public static PropertyBuilder<TProperty> UseSequence<TProperty>(
        this PropertyBuilder<TProperty> builder, string? name = null, string? schema = null) =>
        Choose(builder, new(IsHiLo: false, name, schema));

    /// <summary>Has every generated integer key without a choice of its own use HiLo, all from one sequence.</summary>
    /// <param name="builder">The model.</param>
    /// <param name="name">The sequence; <c>EntityFrameworkHiLoSequence</c> unless given. A new one has the increment 10.</param>
    /// <param name="schema">The sequence's schema; the model's default unless given.</param>
    public static ModelBuilder UseHiLo(this ModelBuilder builder, string? name = null, string? schema = null) =>
        Choose(builder, new(IsHiLo: true, name, schema));

    /// <summary>Gives every generated integer key without a choice of its own a sequence, which is named for its entity type.</summary>
    /// <param name="builder">The model.</param>
    /// <param name="schema">The sequences' schema; the model's default unless given.</param>
    public static ModelBuilder UseKeySequences(this ModelBuilder builder, string? schema = null) =>
        Choose(builder, new(IsHiLo: false, null, schema));

    private static TBuilder Choose<TBuilder>(TBuilder builder, SequenceChoice choice)
        where TBuilder : PropertyBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        Note(builder.Metadata, choice);
        builder.ValueGeneratedOnAdd();
        return builder;
    }

    private static ModelBuilder Choose(ModelBuilder builder, SequenceChoice choice)
    {
        ArgumentNullException.ThrowIfNull(builder);
        Note(builder.Model, choice);
        return builder;
    }

    private static void Note(IMutableAnnotatable target, SequenceChoice choice) => target[SequenceChoice.Annotation] =
        choice is { Name: "" } or { Schema: "" } ? throw new ArgumentException("A sequence's name or schema cannot be empty.") : choice;
}
