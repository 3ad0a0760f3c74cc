using Hsql.Engine.Catalogs;
using Hsql.Triggers;

namespace Hsql.Engine.Triggers;

/// <summary>An event, with the trigger that it is for and the handler to give it to.</summary>
internal readonly record struct Firing(Trigger Trigger, Action<TriggerEvent> Handler, TriggerEvent Event)
{
    /// <summary>Runs the handler. Whatever it throws becomes <see cref="SqlError.FunctionFailed"/>.</summary>
    public void Run()
    {
        try
        {
            Handler(Event);
        }
        catch (Exception failure)
        {
            throw SqlError.FunctionFailed.With(
                $"Trigger {Trigger.Name} on table {Event.Table} failed with {failure.GetType().Name}: {failure.Message}", failure);
        }
    }
}
