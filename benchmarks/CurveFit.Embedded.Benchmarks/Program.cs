// benchmarks/run builds and starts this. Any other arguments go to BenchmarkDotNet.
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using CurveFit.Embedded.Benchmarks;
using Perfolizer.Horology;

switch (args)
{
    case ["ratios"]:
        Ratios.Print();
        return 0;
    case ["soak"]:
        return Soak.Run() ? 0 : 1;
    default:
        Job job = Job.ShortRun.WithIterationTime(TimeInterval.FromMilliseconds(100));
        IConfig config = DefaultConfig
            .Instance.AddJob(job.WithRuntime(NativeAotRuntime.Net10_0).WithId("NativeAOT").AsBaseline())
            .AddJob(job.WithRuntime(CoreRuntime.Core10_0).WithId("JIT"))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .WithArtifactsPath("artifacts/benchmarks/suite")
            .WithBuildTimeout(TimeSpan.FromMinutes(15));
        Type[] suites =
        [
            typeof(CircleMethods),
            typeof(CircleVariants),
            typeof(Batches),
            typeof(Streams),
            typeof(EllipseMethods),
            typeof(CurveMethods),
            typeof(Measurements),
        ];
        return BenchmarkSwitcher
            .FromTypes(suites)
            .Run(args, config)
            .Any(summary => summary.Reports.Any(report => !report.Success))
            ? 1
            : 0;
}
