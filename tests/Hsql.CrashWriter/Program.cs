// Writes to a database until it is killed, and prints "WRITER NUMBER" after each commit has returned.
// Arguments: the connection string, and the number of rows in each transaction. The test makes the tables.
using System.Globalization;
using Hsql.Ado;

var connectionString = args[0];
var parts = int.Parse(args[1], CultureInfo.InvariantCulture);
using var control = Connect();
using (var query = new HsqlCommand("SELECT writer, done FROM progress", control))
using (var reader = query.ExecuteReader())
{
    while (reader.Read())
    {
        var (writer, done) = (reader.GetInt32(0), reader.GetInt32(1));
        new Thread(() => Write(writer, done)) { IsBackground = true }.Start();
    }
}

new Thread(Checkpoint) { IsBackground = true }.Start();

// Standard input ends with the test's process, so this one cannot outlive it.
Console.In.ReadToEnd();

HsqlConnection Connect()
{
    var connection = new HsqlConnection(connectionString);
    connection.Open();
    return connection;
}

// Each transaction inserts, updates and deletes, and follows one that is rolled back.
void Write(int writer, int done)
{
    using var connection = Connect();
    for (var number = done + 1; ; number++)
    {
        using (connection.BeginTransaction())
        {
            Execute(connection, $"INSERT INTO entries VALUES ({writer}, {number}, {parts}, 'rolled back')");
        }

        using var transaction = connection.BeginTransaction();
        for (var part = 0; part < parts; part++)
        {
            var note = new string('x', part == 0 && number % 40 == 0 ? 100_000 : 20);
            Execute(connection, $"INSERT INTO entries VALUES ({writer}, {number}, {part}, '{note}')");
        }

        Execute(connection, $"UPDATE progress SET done = done + 1 WHERE writer = {writer}");
        Execute(connection, $"DELETE FROM entries WHERE writer = {writer} AND number = {number - 1} AND part = 0");
        transaction.Commit();
        Console.WriteLine(FormattableString.Invariant($"{writer} {number}"));
    }
}

void Checkpoint()
{
    for (var count = 1; ; count++)
    {
        Thread.Sleep(15);
        Execute(control, $"CHECKPOINT {(count % 3 == 0 ? "DEFRAG" : "")}");
    }
}

static void Execute(HsqlConnection connection, FormattableString sql)
{
    using var command = new HsqlCommand(FormattableString.Invariant(sql), connection);
    command.ExecuteNonQuery();
}
