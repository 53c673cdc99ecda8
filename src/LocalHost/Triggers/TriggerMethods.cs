using System.Reflection;
using System.Reflection.Emit;
using ClassCoupler.LocalHost.Workers;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;

namespace ClassCoupler.LocalHost.Triggers;

/// <summary>
/// The WebJobs SDK finds its work by reflection, so this emits what it expects to find. For an activity named Draw:
/// <code>static Task&lt;object&gt; Draw([ActivityTrigger] string input) => forwardDraw(input);</code>
/// </summary>
internal sealed class TriggerMethods : ITypeLocator
{
    /// <summary>A method that the host calls once, to learn what a Durable client parameter is bound to.</summary>
    public const string BindDurableClient = nameof(BindDurableClient);

    private readonly TypeBuilder builder = AssemblyBuilder
        .DefineDynamicAssembly(new AssemblyName("Triggers"), AssemblyBuilderAccess.Run)
        .DefineDynamicModule("Triggers")
        .DefineType("Functions", TypeAttributes.Public);

    private readonly Dictionary<string, Func<object?, Task<object?>>> forwards = [];
    private readonly Type type;

    public TriggerMethods(IEnumerable<AppFunction> functions, Dispatcher dispatcher)
    {
        foreach (var function in functions.Where(function => function.Trigger.Type != "httpTrigger"))
        {
            var (attribute, parameter, result) = Signature(function);
            Define(function.Name, attribute, parameter, result, input => dispatcher.InvokeAsync(function, input));
        }

        Define(BindDurableClient, Attribute<DurableClientAttribute>(), typeof(string), typeof(Task), client =>
        {
            dispatcher.DurableClient.SetResult((string)client!);
            return Task.FromResult<object?>(null);
        }).SetCustomAttribute(Attribute<NoAutomaticTriggerAttribute>());

        type = builder.CreateType();
        foreach (var (field, forward) in forwards)
            type.GetField(field)!.SetValue(null, forward);
    }

    public IReadOnlyList<Type> GetTypes() => [type];

    private static (CustomAttributeBuilder Attribute, Type Parameter, Type Result) Signature(AppFunction function) =>
        function.Trigger switch
        {
            { Type: "orchestrationTrigger" } => (Attribute<OrchestrationTriggerAttribute>(), typeof(string), typeof(Task<object>)),
            { Type: "activityTrigger" } => (Attribute<ActivityTriggerAttribute>(), typeof(string), typeof(Task<object>)),
            { Type: "queueTrigger", QueueName: { } queue, Connection: null or "AzureWebJobsStorage" } =>
                (Attribute<QueueTriggerAttribute>(queue), typeof(string), typeof(Task)),
            var other => throw new HostException($"This host cannot run the {other.Type} of the function {function.Name}."),
        };

    private static CustomAttributeBuilder Attribute<T>(params string[] arguments) =>
        new(typeof(T).GetConstructor([.. arguments.Select(_ => typeof(string))])!, [.. arguments]);

    private MethodBuilder Define(
        string name, CustomAttributeBuilder binding, Type parameter, Type result, Func<object?, Task<object?>> forward)
    {
        var field = builder.DefineField($"forward{name}", forward.GetType(), FieldAttributes.Public | FieldAttributes.Static);
        forwards.Add(field.Name, forward);

        var method = builder.DefineMethod(name, MethodAttributes.Public | MethodAttributes.Static, result, [parameter]);
        method.SetCustomAttribute(Attribute<FunctionNameAttribute>(name));
        method.DefineParameter(1, ParameterAttributes.None, "input").SetCustomAttribute(binding);

        var body = method.GetILGenerator();
        body.Emit(OpCodes.Ldsfld, field);
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Callvirt, forward.GetType().GetMethod(nameof(forward.Invoke))!);
        body.Emit(OpCodes.Ret);
        return method;
    }
}
