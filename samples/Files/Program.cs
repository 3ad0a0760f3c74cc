using Hsql.Ado;

// The Hsql package has all that touches files. This loads a CSV file into a table on disk, reopens it, and exports a summary as CSV.
var folder = Directory.CreateTempSubdirectory("hsql-sample-").FullName;
try
{
    var readings = Path.Combine(folder, "readings.csv");
    File.WriteAllText(readings, "city,taken,celsius\nOslo,2024-01-05,-7.5\nLima,2024-01-05,24.0\nOslo,2024-01-06,-9.0\n");
    Run(
        """
        CREATE CACHED TABLE readings (city VARCHAR(20), taken DATE, celsius DECIMAL(4, 1), PRIMARY KEY (city, taken));
        INSERT INTO readings SELECT city, taken, celsius FROM READ_CSV(@readings);
        SHUTDOWN
        """,
        new HsqlParameter("readings", readings));
    Run(
        """
        CREATE TEXT TABLE coldest (city VARCHAR(20), celsius DECIMAL(4, 1));
        SET TABLE coldest SOURCE "coldest.csv";
        INSERT INTO coldest SELECT city, MIN(celsius) FROM readings GROUP BY city ORDER BY city;
        SHUTDOWN
        """);
    foreach (var line in File.ReadLines(Path.Combine(folder, "coldest.csv")))
    {
        Console.WriteLine(line);
    }
}
finally
{
    Directory.Delete(folder, recursive: true);
}

void Run(string sql, params HsqlParameter[] parameters)
{
    var settings = new HsqlConnectionStringBuilder { DataSource = $"file:{Path.Combine(folder, "weather")}" };
    using var connection = new HsqlConnection(settings.ConnectionString);
    connection.Open();
    using var command = new HsqlCommand(sql, connection);
    command.Parameters.AddRange(parameters);
    command.ExecuteNonQuery();
}
