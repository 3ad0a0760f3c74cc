using System.Diagnostics.CodeAnalysis;

// Plans and bound expressions are a seam between Hsql's own packages, and change as the planner grows.
[assembly: Experimental("HSQL001")]
