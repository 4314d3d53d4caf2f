namespace CurveFit.Embedded.Native;

#if WITH_RUNTIME
/// <summary>The fault hook where the runtime is linked. Without it, runtime/glue.c has this export.</summary>
internal static unsafe class FaultExports
{
    private static delegate* unmanaged<void> handler;
    private static int isListening;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_set_fault_handler")]
    public static int SetHandler(delegate* unmanaged<void> newHandler)
    {
        handler = newHandler;
        if (Interlocked.Exchange(ref isListening, 1) == 0)
        {
            AppDomain.CurrentDomain.UnhandledException += (_, _) => CallHandler();
        }

        return Status.Ok;
    }

    private static void CallHandler()
    {
        delegate* unmanaged<void> current = handler;
        if (current != null)
        {
            current();
        }
    }
}
#endif
